// Measures the shipped delays on the emulated RP2040. tests/boards/run builds the programs first.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { runRp2040 } from '../emulators/rp2040.js';
import { Trace } from '../emulators/trace.js';

const CYCLE_NS = 8;
const PROGRAMS = new URL('../../../target/firmware/thumbv6m-none-eabi/release/', import.meta.url);

/** Every pulse of `program`, with the length that it asked for. `kinds` names GP2 and up. */
function measure(program, kinds) {
  const trace = new Trace(new Map(['clock', 'data', ...kinds].map((name, pin) => [`GP${pin}`, name])));
  runRp2040(fileURLToPath(new URL(program, PROGRAMS)), trace);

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

const blocking = measure('pulses', ['variable SpinDelay', 'constant SpinDelay', 'NeverEarly', 'bare timer']);
const pulses = [...blocking.pulses, ...measure('awaited-pulses', ['EmbassyDelay']).pulses];

/** The turns in a piece of a spin are rounded up, and each piece starts its loop again. */
const LONG_WAIT_SLACK = 0.0012;

const CASES = [
  { kind: 'constant SpinDelay', from: 0, below: 65_536, count: 14, lateNs: 64 },
  { kind: 'constant SpinDelay', from: 65_536, below: Infinity, count: 2, lateNs: 320 },
  { kind: 'variable SpinDelay', from: 0, below: 65_536, count: 1101, lateNs: 96 },
  { kind: 'variable SpinDelay', from: 65_536, below: Infinity, count: 201, lateNs: 320 },
  { kind: 'EmbassyDelay', from: 0, below: 1_000, count: 20, lateNs: 400 },
  { kind: 'EmbassyDelay', from: 1_000, below: Infinity, count: 200, lateNs: 10_000 },
  { kind: 'NeverEarly', from: 0, below: Infinity, count: 220, lateNs: 2_500 },
];

for (const { kind, from, below, count, lateNs } of CASES) {
  test(`${kind} waits from ${from} ns are never early, and little late`, (t) => {
    const chosen = pulses.filter((p) => p.kind === kind && p.asked >= from && p.asked < below);
    assert.equal(chosen.length, count);
    const late = chosen.map(({ asked, took }) => took - asked);
    t.diagnostic(`${Math.min(...late)} to ${Math.max(...late)} ns late`);
    const latest = ({ asked }) => lateNs + (asked < 65_536 ? 0 : asked * LONG_WAIT_SLACK);
    assert.deepEqual(chosen.filter((pulse, i) => late[i] < 0 || late[i] > latest(pulse)), []);
  });
}

test('the same waits on the bare timer can be early', () => {
  assert.ok(pulses.some(({ kind, asked, took }) => kind === 'bare timer' && took + CYCLE_NS < asked));
});

test('a bit with two waits of 250 ns fits in 1.5 periods of a 2 MHz clock', (t) => {
  const longest = blocking.bitPeriods.reduce((a, b) => Math.max(a, b));
  t.diagnostic(`${longest / CYCLE_NS} cycles`);
  assert.ok(longest <= 750, `${longest} ns`);
});
