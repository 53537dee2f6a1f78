// Measures the boards' delay on the emulated RP2040: node --test tests/boards/delay/delay.test.js

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { runRp2040 } from '../emulators/rp2040.js';
import { Trace } from '../emulators/trace.js';

const CYCLE_NS = 8;
const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** Every pulse of `pulses.rs`, with the length that it asked for, and each bit's period. */
function measure() {
  const build = ['build', '--quiet', '--locked', '--release', '--example', 'delay-pulses'];
  execFileSync(fromRoot('tests/boards/cargo'), [fromRoot('examples/rp2040'), ...build]);
  const names = ['clock', 'data', 'variable', 'constant', 'awaited'];
  const trace = new Trace(new Map(names.map((name, pin) => [`GP${pin}`, name])));
  runRp2040(fromRoot('target/firmware/thumbv6m-none-eabi/release/examples/delay-pulses'), trace);

  const pulses = [];
  const bitPeriods = [];
  const roseAt = {};
  let data = '0';
  let bits = '';
  for (const { ns, name, level } of trace.changes) {
    if (name === 'data') {
      data = level;
    } else if (level === '1') {
      if (name === 'clock' && bits) bitPeriods.push(ns - roseAt.clock);
      if (name === 'clock') bits += data;
      roseAt[name] = ns;
    } else if (name !== 'clock' && name in roseAt) {
      // One cycle of a pulse is the store that ends it, not the delay.
      pulses.push({ kind: name, asked: parseInt(bits, 2), took: ns - roseAt[name] - CYCLE_NS });
      bits = '';
    }
  }
  return { pulses, bitPeriods };
}

const { pulses, bitPeriods } = measure();

const CASES = [
  { kind: 'constant', from: 0, below: 65_536, count: 14, lateNs: 48 },
  { kind: 'constant', from: 65_536, below: Infinity, count: 2, lateNs: 320 },
  { kind: 'variable', from: 0, below: 65_536, count: 1101, lateNs: 72 },
  { kind: 'variable', from: 65_536, below: Infinity, count: 201, lateNs: 320 },
  { kind: 'awaited', from: 0, below: 20_000, count: 40, lateNs: 320 },
  { kind: 'awaited', from: 20_000, below: Infinity, count: 180, lateNs: 10_000 },
];

for (const { kind, from, below, count, lateNs } of CASES) {
  test(`${kind} waits from ${from} ns are never early and at most ${lateNs} ns late`, (t) => {
    const chosen = pulses.filter((p) => p.kind === kind && p.asked >= from && p.asked < below);
    assert.equal(chosen.length, count);
    const late = chosen.map(({ asked, took }) => took - asked);
    t.diagnostic(`${Math.min(...late)} to ${Math.max(...late)} ns late`);
    assert.deepEqual(chosen.filter((_, i) => late[i] < 0 || late[i] > lateNs), []);
  });
}

test('a bit with two waits of 250 ns fits in 1.5 periods of a 2 MHz clock', (t) => {
  const longest = bitPeriods.reduce((a, b) => Math.max(a, b));
  t.diagnostic(`${longest / CYCLE_NS} cycles`);
  assert.ok(longest <= 750, `${longest} ns`);
});
