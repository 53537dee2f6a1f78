#!/usr/bin/env node
// Runs firmware on an emulator and writes what its pins did as a VCD.

import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

import { runRp2040 } from './emulators/rp2040.js';
import { runStm32 } from './emulators/stm32.js';
import { Trace } from './emulators/trace.js';

const USAGE = `usage: emulate.js rp2040|stm32 FIRMWARE.elf OUT.vcd PIN=NAME... [OPTION...]

Runs until the firmware is in a loop of wfi or nop, and fails on a panic, a fault or a hang. A pin
that nothing drives is z in the VCD and reads as 0.

rp2040 (rp2040js, timed by CPU cycles), with pins GP0 to GP29:
  --level PIN=0|1    what PIN is held at while the firmware does not drive it
  --pcf8574 ADDRESS  put an expander, with pins P0 to P7, on both I2C buses
  --run-for MS       for firmware that never idles: stop after this much emulated time

stm32 (QEMU, the order of GPIO writes only), with pins PA0 to PI15.`;

const OPTIONS = {
  help: { type: 'boolean' },
  level: { type: 'string', multiple: true },
  pcf8574: { type: 'string' },
  'run-for': { type: 'string' },
};

/** Reads arguments of the form PIN=VALUE into a map. */
function assignments(texts, valuePattern, form) {
  const map = new Map();
  for (const text of texts) {
    const [, pin, value] = text.match(`^(\\w+)=(${valuePattern})$`) ?? [];
    if (!pin) throw new Error(`expected ${form}, not "${text}"`);
    if (map.has(pin)) throw new Error(`${pin} is given twice`);
    map.set(pin, value);
  }
  return map;
}

function positiveNumber(options, name) {
  if (options[name] === undefined) return undefined;
  const value = Number(options[name]);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new Error(`--${name} needs a positive number, not "${options[name]}"`);
}

function runner(board, options) {
  if (board === 'rp2040') {
    const settings = {
      levels: assignments(options.level ?? [], '[01]', 'PIN=0 or PIN=1'),
      pcf8574: positiveNumber(options, 'pcf8574'),
      runForMs: positiveNumber(options, 'run-for'),
    };
    return (elf, trace) => runRp2040(elf, trace, settings);
  }
  if (board !== 'stm32') throw new Error(`no board "${board}": choose rp2040 or stm32`);
  const [option] = Object.keys(options);
  if (option) throw new Error(`--${option} is for the rp2040 only`);
  return runStm32;
}

async function main() {
  const { values: options, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (options.help) return console.log(USAGE);
  const [board, elf, vcd, ...wires] = positionals;
  if (wires.length === 0) throw new Error(`too few arguments\n${USAGE}`);

  const run = runner(board, options);
  const trace = new Trace(assignments(wires, '[!-~]+', 'PIN=NAME'));
  try {
    await run(elf, trace);
  } finally {
    // The edges up to a failure help to find its cause.
    writeFileSync(vcd, trace.toVcd());
  }
}

main().catch((error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
});
