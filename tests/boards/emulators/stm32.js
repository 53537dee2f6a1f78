// Runs STM32F4 firmware on QEMU, which has no GPIO but logs each access to where it would be.
// That gives the order of edges and no timing. Every read gives 0, so a pin's direction is unknown.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

import { endPoints } from './elf.js';

/** The made-up time from one GPIO write to the next. */
const STEP_NS = 1000;
const HANG_SECONDS = 60;
const [ODR, BSRR] = [0x14, 0x18];
const GPIO_WRITE = /^GPIO(\w): unimplemented device write .*offset (0x\w+), value (0x\w+)/;
const UNPACKED_QEMU = fileURLToPath(new URL('../../../target/qemu/usr/bin', import.meta.url));

/** Runs `elf` until it idles, recording its pins in `trace`. */
export async function runStm32(elf, trace) {
  const unknown = trace.pins.find((pin) => !/^P[A-I](\d|1[0-5])$/.test(pin));
  if (unknown) throw new Error(`no pin ${unknown}: use PA0 to PI15`);
  const { idle, faults } = endPoints(elf);
  if (idle.length === 0) throw new Error(`${elf} has no idle loop`);

  const qemu = startQemu(elf, [...idle, ...faults]);
  await once(qemu, 'spawn');
  let ns = 0;
  let lastMessage = '';
  try {
    for await (const line of createInterface({ input: qemu.stderr })) {
      const write = line.match(GPIO_WRITE);
      const reached = Number(line.match(/^(0x[\da-f]+):/)?.[1]);
      if (write) {
        const [, port, offset, value] = write;
        if (Number(offset) === ODR) throw new Error('QEMU reads ODR as 0: set pins through BSRR');
        if (Number(offset) === BSRR) recordBsrr(trace, (ns += STEP_NS), port, Number(value));
      } else if (idle.includes(reached)) {
        return;
      } else if (faults.includes(reached)) {
        throw new Error(`panic or fault after ${ns / STEP_NS} pin writes`);
      } else if (line.startsWith('qemu')) {
        lastMessage = line;
      }
    }
    throw new Error(qemu.killed ? `not in an idle loop after ${HANG_SECONDS} s` : lastMessage);
  } finally {
    qemu.kill('SIGKILL');
  }
}

/** QEMU logs the code at `addresses` when it translates it, which is just before it first runs. */
function startQemu(elf, addresses) {
  const args = [
    ['-machine', 'netduinoplus2', '-nodefaults', '-display', 'none', '-kernel', elf],
    // Time follows the instruction count, so the host's load changes nothing.
    ['-icount', 'shift=6,sleep=off'],
    ['-d', 'unimp,in_asm', '-dfilter', addresses.map((address) => `${address}+2`).join()],
  ];
  return spawn('qemu-system-arm', args.flat(), {
    env: { ...process.env, PATH: `${process.env.PATH}:${UNPACKED_QEMU}` },
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: HANG_SECONDS * 1000,
    killSignal: 'SIGKILL',
  });
}

/** The low half sets pins and the high half clears them; setting wins. */
function recordBsrr(trace, ns, port, value) {
  for (let bit = 0; bit < 16; bit++) {
    if (value & (1 << bit)) trace.record(ns, `P${port}${bit}`, '1');
    else if (value & (0x10000 << bit)) trace.record(ns, `P${port}${bit}`, '0');
  }
}
