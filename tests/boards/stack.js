#!/usr/bin/env node
// Prints the most stack that a Cortex-M0+ program can use from `reset` on, in bytes.
//
// It adds up the frames along the deepest chain of calls in the disassembly. A call through a
// pointer may reach any function whose address is in the image, and nothing is taken to recurse.

import { disassemble, flashImage } from './emulators/elf.js';

const FLASH = 0x10000000;

/** Each function's frame and callees, by its address. */
function readFunctions(elf, image) {
  const functions = new Map();
  const literals = new Map();
  let current;
  for (const line of disassemble(elf).split('\n')) {
    const [, start, name] = line.match(/^(\w+) <([^$].*)>:$/) ?? [];
    if (name) {
      current = { name, frame: 0, callees: new Set(), callsPointers: false };
      functions.set(parseInt(start, 16), current);
      literals.clear();
    }
    const [, operation, operands] = line.match(/^\w+: +\t(\w+)\t(.*)/) ?? [];
    if (operation === 'push') {
      current.frame += 4 * operands.split(',').length;
    } else if (operation === 'sub' && operands.startsWith('sp, #')) {
      current.frame += Number(operands.slice('sp, #'.length));
    } else if (operation === 'ldr' && operands.includes('[pc')) {
      const [, register, address] = operands.match(/^(\w+),.*@ (0x\w+)/);
      literals.set(register, image.readInt32LE(address - FLASH));
    } else if (operation === 'add' && /^sp, r\d+$/.test(operands)) {
      // A large frame: a negative constant is loaded, and added.
      const size = literals.get(operands.slice('sp, '.length));
      if (size === undefined) throw new Error(`${current.name} has a frame of unknown size`);
      current.frame += Math.max(0, -size);
    } else if (operation === 'bl') {
      current.callees.add(parseInt(operands, 16));
    } else if (operation === 'blx') {
      current.callsPointers = true;
    }
  }
  return functions;
}

function mostStack(elf) {
  const image = flashImage(elf);
  const functions = readFunctions(elf, image);
  const words = Array.from({ length: image.length >> 2 }, (_, i) => image.readUInt32LE(4 * i));
  // A pointer to Thumb code has bit 0 set.
  const pointedTo = [...functions.keys()].filter((address) => words.includes(address + 1));

  const deepest = (caller, chain) => {
    const callees = [...caller.callees, ...(caller.callsPointers ? pointedTo : [])]
      .map((address) => functions.get(address))
      // A `bl` into the middle of a function is a long jump.
      .filter((callee) => callee && !chain.includes(callee));
    return caller.frame + Math.max(0, ...callees.map((next) => deepest(next, [...chain, next])));
  };
  const reset = [...functions.values()].find(({ name }) => name === 'reset');
  if (!reset) throw new Error(`${elf} has no function called reset`);
  return deepest(reset, [reset]);
}

console.log(mostStack(process.argv[2]));
