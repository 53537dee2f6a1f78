// Runs Pico firmware on rp2040js, timed by CPU cycles. Flash wait states are not modelled.

import { GPIOPinState, RP2040 } from 'rp2040js';

import { endPoints, flashImage, sourceLines } from './elf.js';
import { attachPcf8574, PCF8574_PINS } from './pcf8574.js';
import { driveSpiPins } from './pl022.js';

const VECTOR_TABLE = 0x10000100;
const HANG_MS = 5000;
const DRIVEN = { [GPIOPinState.Low]: '0', [GPIOPinState.High]: '1' };

/**
 * Runs `elf` until it idles, or for `runForMs`, recording its pins in `trace`.
 * `levels` maps pins to the '0' or '1' that they rest at; `pcf8574` is an I2C address.
 */
export function runRp2040(elf, trace, { levels = new Map(), pcf8574, runForMs } = {}) {
  const mcu = new RP2040();
  const pins = [...mcu.gpio.map(({ index }) => `GP${index}`), ...(pcf8574 ? PCF8574_PINS : [])];
  const unknown = [...trace.pins, ...levels.keys()].find((pin) => !pins.includes(pin));
  if (unknown) throw new Error(`no pin ${unknown}: use GP0 to GP29, or P0 to P7 with --pcf8574`);

  const { idle, faults } = endPoints(elf);
  boot(mcu, flashImage(elf));
  failOnFaults(mcu, elf);
  watchGpio(mcu, trace, levels);
  mcu.spi.forEach((_, index) => driveSpiPins(mcu, index));
  if (pcf8574) attachPcf8574(mcu, pcf8574, trace, levels);

  const { clock, core } = mcu;
  const limitNs = (runForMs ?? HANG_MS) * 1e6;
  while (!idle.includes(core.PC) && clock.nanos < limitNs) {
    if (faults.includes(core.PC & ~1)) mcu.logger.error('CPU', 'unhandled exception');
    if (core.waiting) {
      const untilAlarm = clock.nextAlarm ? clock.nanosToNextAlarm : Infinity;
      clock.tick(Math.min(untilAlarm, limitNs - clock.nanos));
    } else {
      clock.tick(core.executeInstruction() * (1e9 / mcu.clkSys));
    }
  }
  trace.end(clock.nanos);
  if (!idle.includes(core.PC) && !runForMs) mcu.logger.error('CPU', 'still not in an idle loop');
}

/** Stands in for the boot ROM, which refuses a second stage whose checksum is wrong. */
function boot(mcu, image) {
  let crc = ~0;
  for (const byte of image.subarray(0, 252)) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  if (crc !== image.readInt32LE(252)) throw new Error('no valid boot2: a Pico would not start');

  mcu.flash.set(image);
  mcu.core.VTOR = VECTOR_TABLE;
  mcu.core.SP = mcu.readUint32(VECTOR_TABLE);
  mcu.core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;
}

/** rp2040js only logs a bad access or instruction, and carries on. */
function failOnFaults(mcu, elf) {
  const fail = (source, message) => {
    const ms = (mcu.clock.nanos / 1e6).toFixed(3);
    throw new Error(`${source}: ${message}, after ${ms} ms\n${sourceLines(elf, callStack(mcu))}`);
  };
  mcu.onBreak = () => fail('CPU', 'panic or breakpoint');
  mcu.logger = {
    debug() {},
    // It also only logs SEV, without which an async executor can sleep through a wake-up.
    info: (_, message) => (mcu.core.eventRegistered ||= message === 'SEV'),
    // Peripherals warn of registers that they leave out, which the HAL's set-up touches.
    warn: (source, message) => /^(RP2040|CortexM0Core)$/.test(source) && fail(source, message),
    error: fail,
  };
}

/** Follows the frame pointers, which Rust keeps in r7. */
function callStack({ core, sram, sramView }) {
  const calls = [core.PC - 2];
  for (let frame = core.registers[7]; calls.length < 16; ) {
    const offset = frame - 0x20000000;
    if (offset < 0 || offset + 8 > sram.length) break;
    calls.push(sramView.getUint32(offset + 4, true) - 2);
    frame = sramView.getUint32(offset, true);
  }
  return calls;
}

function watchGpio(mcu, trace, levels) {
  for (const gpio of mcu.gpio) {
    const pin = `GP${gpio.index}`;
    const update = () => {
      const level = DRIVEN[gpio.value] ?? levels.get(pin) ?? 'z';
      gpio.setInputValue(level === '1');
      trace.record(mcu.clock.nanos, pin, level);
    };
    gpio.addListener(update);
    update();
  }
}
