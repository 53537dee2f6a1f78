/** Readers ignore a change that is the last thing in a file, so some idle time follows it. */
const TAIL_NS = 1000;

/** The changes of some named pins, in order of time. Levels are '0', '1' and 'z'. */
export class Trace {
  /** @type {{ns: number, name: string, level: string}[]} */
  changes = [];
  #names;
  #levels = new Map();
  #endNs = 0;

  /** @param {Map<string, string>} names the wire's name for each pin to record */
  constructor(names) {
    if (new Set(names.values()).size < names.size) throw new Error('two pins have the same name');
    this.#names = names;
  }

  get pins() {
    return [...this.#names.keys()];
  }

  record(ns, pin, level) {
    const name = this.#names.get(pin);
    if (name === undefined || level === (this.#levels.get(pin) ?? 'z')) return;
    this.#levels.set(pin, level);
    this.changes.push({ ns: Math.round(ns), name, level });
  }

  /** Notes that the pins stayed as they are until `ns`. */
  end(ns) {
    this.#endNs = Math.round(ns);
  }

  toVcd() {
    const ids = new Map([...this.#names.values()].map((name, i) => [name, `w${i}`]));
    const lines = ['$timescale 1 ns $end', '$scope module board $end'];
    for (const [name, id] of ids) lines.push(`$var wire 1 ${id} ${name} $end`);
    lines.push('$upscope $end', '$enddefinitions $end', '#0');
    for (const [name, id] of ids) {
      if (!this.changes.some((change) => change.ns === 0 && change.name === name)) {
        lines.push(`z${id}`);
      }
    }
    let now = 0;
    for (const { ns, name, level } of this.changes) {
      if (ns > now) lines.push(`#${ns}`);
      now = ns;
      lines.push(level + ids.get(name));
    }
    lines.push(`#${Math.max(now + TAIL_NS, this.#endNs)}`, '');
    return lines.join('\n');
  }
}
