// What the emulators need to know of a firmware file, by way of LLVM's binary tools.

import { execFileSync } from 'node:child_process';

const tool = (name, ...args) => execFileSync(name, args, { maxBuffer: 1 << 26, stdio: 'pipe' });

/** The bytes to put in flash. */
export const flashImage = (elf) => tool('llvm-objcopy', '-O', 'binary', elf, '-');

export const disassemble = (elf) => tool('llvm-objdump', '-d', '--no-show-raw-insn', elf).toString();

/** The addresses where a run ends: `halt`, if the firmware has it, and the fault handlers. */
export function endPoints(elf) {
  const symbols = tool('llvm-nm', '--demangle', elf).toString();
  const find = (name) => {
    const [, address] = symbols.match(new RegExp(`^(\\w+) [TtWw] ${name}$`, 'm')) ?? [];
    return address && parseInt(address, 16) & ~1;
  };
  const faults = ['HardFault', 'DefaultHandler'].map(find);
  if (faults.includes(undefined)) throw new Error(`${elf} is not cortex-m-rt firmware with symbols`);
  // A mangled name's hash follows the path, in a form that depends on the tool's version.
  return { halt: find('\\w+_board::halt\\b.*'), faults };
}

/** The source lines of some code addresses, inlined calls included. */
export function sourceLines(elf, addresses) {
  const hex = addresses.map((address) => `0x${address.toString(16)}`);
  return tool('llvm-addr2line', '--inlines', '-e', elf, ...hex).toString().trimEnd();
}
