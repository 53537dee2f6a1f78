// rp2040js's SPI peripheral finishes a word at once and moves no pin. This gives it the waveform
// of a PL022 master in Motorola format. The peripheral's own select output is left out.

const FUNCTION_SPI = 1;
const [MISO, SCK, MOSI] = [0, 2, 3]; // a GPIO's role is its number modulo 4
const CPOL = 1 << 6;
const CPHA = 1 << 7;

/** Makes SPI0 or SPI1 take its time and drive the GPIOs that are switched to it. */
export function driveSpiPins(mcu, index) {
  const spi = mcu.spi[index];
  const gpios = (role) => mcu.gpio.filter((p) => ((p.index >> 3) & 1) === index && p.index % 4 === role);
  const [inputs, clocks, outputs] = [MISO, SCK, MOSI].map(gpios);
  let clockActive = false;
  let dataOut = false;

  for (const gpio of clocks) connect(gpio, () => clockActive !== Boolean(spi.control0 & CPOL));
  for (const gpio of outputs) connect(gpio, () => dataOut);
  const refresh = () => [...outputs, ...clocks].forEach((gpio) => gpio.checkForUpdates());
  const dataIn = () => inputs.some((p) => p.functionSelect === FUNCTION_SPI && p.inputValue);

  // A write may change the clock's idle level.
  const write = spi.writeUint32.bind(spi);
  spi.writeUint32 = (offset, value) => {
    write(offset, value);
    refresh();
  };

  /** Yields the number of half periods to wait before each next step. */
  function* frame(word) {
    // Not `spi.spiMode`, which has modes 2 and 3 the wrong way round.
    const lateSample = Boolean(spi.control0 & CPHA);
    let received = 0;
    for (let bit = spi.dataBits - 1; bit >= 0; bit--) {
      yield 1;
      clockActive = lateSample;
      dataOut = Boolean((word >> bit) & 1);
      yield 1;
      clockActive = !lateSample;
      received = (received << 1) | dataIn();
    }
    // Queued words follow without a gap only with CPHA. Otherwise the port stays busy for a period
    // after the last sample, and without CPHA half a period more, to pulse its select output.
    if (!lateSample || spi.txFIFO.empty) {
      yield 1;
      clockActive = false;
      yield lateSample ? 1 : 2;
    }
    return received;
  }

  let steps;
  const alarm = mcu.clock.createAlarm(step);
  function step() {
    const { done, value } = steps.next();
    refresh();
    if (done) spi.completeTransmit(value);
    else alarm.schedule((value * 0.5e9) / spi.clockFrequency);
  }
  spi.onTransmit = (word) => {
    if (!spi.enabled || !spi.clockFrequency) spi.error('a word was written before set-up');
    steps = frame(word);
    step();
  };
}

/** Feeds `level` in ahead of the GPIO's overrides, so that an inverted pin works. */
function connect(gpio, level) {
  const signals = { rawOutputEnable: () => true, rawOutputValue: level };
  for (const [name, signal] of Object.entries(signals)) {
    const otherFunction = () => Reflect.get(Object.getPrototypeOf(gpio), name, gpio);
    Object.defineProperty(gpio, name, {
      get: () => (gpio.functionSelect === FUNCTION_SPI ? signal() : otherFunction()),
    });
  }
}
