#!/usr/bin/env node
// Runs a program of `footprint` on the emulated RP2040, and prints how many bytes of stack it used.

import { RP2040 } from 'rp2040js';

import { addressOf, flashImage } from './emulators/elf.js';

const STACK_TOP = 0x20040000;
const MOST_INSTRUCTIONS = 20e6;
const PICTURES = 2;
const ONE_TURN_NS = 16;
/** The SIO register that sets pins, and the pin that a program sets when nothing has failed. */
const [SET, SUCCESS] = [0x14, 2 ** 31];

const elf = process.argv[2];
const mcu = new RP2040();
const { core, sio } = mcu;
mcu.flash.set(flashImage(elf));
core.SP = STACK_TOP;
core.PC = addressOf(elf, 'reset');

// A program draws pictures for as long as an input is high.
let picturesLeft = PICTURES;
sio.readUint32 = () => Number(picturesLeft-- > 0);
let succeeded = false;
sio.writeUint32 = (register, value) => (succeeded ||= register === SET && value >>> 0 === SUCCESS);

const delay = addressOf(elf, '.*Delay.*delay_ns.*');
let lowest = STACK_TOP;
for (let count = 0; !succeeded; count++) {
  if (count === MOST_INSTRUCTIONS) throw new Error(`${elf} has failed or hung`);
  // A short wait takes the same stack. Its length is in one of the first two registers.
  if (core.PC === delay) core.registers.fill(ONE_TURN_NS, 0, 2);
  core.executeInstruction();
  lowest = Math.min(lowest, core.SP);
}
console.log(STACK_TOP - lowest);
