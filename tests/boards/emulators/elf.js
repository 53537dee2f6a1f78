// What the emulators need to know of a firmware file, by way of LLVM's binary tools.

import { execFileSync } from 'node:child_process';

const tool = (name, ...args) => execFileSync(name, args, { maxBuffer: 1 << 26, stdio: 'pipe' });

/** The bytes to put in flash. */
export const flashImage = (elf) => tool('llvm-objcopy', '-O', 'binary', elf, '-');

const disassemble = (elf) => tool('llvm-objdump', '-d', '--no-show-raw-insn', elf).toString();

/** Where the function starts whose symbol matches `pattern`. */
export function addressOf(elf, pattern) {
  const symbols = tool('llvm-nm', elf).toString();
  const [, address] = symbols.match(new RegExp(`^(\\w+) [TtWw] ${pattern}$`, 'm')) ?? [];
  if (!address) throw new Error(`${elf} has no function ${pattern}`);
  return parseInt(address, 16) & ~1;
}

/** The addresses where a run ends: cortex-m-rt's fault handlers, and the loops that do nothing. */
export function endPoints(elf) {
  const faults = ['HardFault', 'DefaultHandler'].map((name) => addressOf(elf, name));
  return { idle: idleLoops(elf), faults };
}

/** Where each loop of nothing but `wfi` or `nop` starts. A panic's loop is empty, so is not one. */
function idleLoops(elf) {
  const loops = disassemble(elf).matchAll(/((?:^ *\w+: +\t(?:wfi|nop)\b.*\n)+) *\w+: +\tb\t0x(\w+)/gm);
  return [...loops]
    .filter(([, body, target]) => body.includes(`${target}:`))
    .map(([, , target]) => parseInt(target, 16));
}

/** The source lines of some code addresses, inlined calls included. */
export function sourceLines(elf, addresses) {
  const hex = addresses.map((address) => `0x${address.toString(16)}`);
  return tool('llvm-addr2line', '--inlines', '-e', elf, ...hex).toString().trimEnd();
}
