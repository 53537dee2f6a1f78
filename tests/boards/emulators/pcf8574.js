// A PCF8574 port expander on the RP2040's I2C buses. SDA and SCL themselves do not move.

export const PCF8574_PINS = ['P0', 'P1', 'P2', 'P3', 'P4', 'P5', 'P6', 'P7'];

/** Answers at `address`. A pin written as 1 is only pulled up, and reads as `levels` says. */
export function attachPcf8574(mcu, address, trace, levels) {
  const inputs = PCF8574_PINS.reduce((byte, pin, bit) => byte | ((levels.get(pin) ?? 0) << bit), 0);
  let port;
  const setPort = (byte) => {
    port = byte;
    PCF8574_PINS.forEach((pin, bit) => trace.record(mcu.clock.nanos, pin, `${(byte >> bit) & 1}`));
  };
  setPort(0xff);

  for (const i2c of mcu.i2c) {
    const after = (clocks, action) => {
      // The controller stretches the low phase by 1 cycle, and the high by 7 and its spike filter.
      const cycles = i2c.sclLowPeriod + 1 + i2c.sclHighPeriod + 7 + i2c.spikelen;
      mcu.clock.createAlarm(action).schedule((clocks * cycles * 1e9) / mcu.clkSys);
    };
    i2c.onStart = () => after(0.5, () => i2c.completeStart());
    i2c.onConnect = (target) => after(9, () => i2c.completeConnect(target === address));
    i2c.onReadByte = () => after(9, () => i2c.completeRead(port & inputs));
    i2c.onStop = () => after(1, () => i2c.completeStop());
    // The port changes as the clock rises for the acknowledge.
    i2c.onWriteByte = (byte) => {
      after(8.5, () => setPort(byte));
      after(9, () => i2c.completeWrite(true));
    };
  }
}
