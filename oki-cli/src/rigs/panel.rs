//! Models of many types behind one interface.

use oki_sim::{Chip, Event, Model, Picture, Wire};

/// The display's side of a rig.
pub trait Panel {
    /// What is seen.
    fn picture(&self) -> Picture;
    /// What is seen, as text, where the panel shows characters.
    fn text(&self) -> Option<String>;
    /// Whatever else a right screen needs and a picture does not show, such as blink or brightness.
    fn settings(&self) -> String;
    /// Removes and returns each chip's decoded transfers.
    fn take_events(&self) -> Vec<Vec<Event>>;
    /// When every chip is ready.
    fn busy_until(&self) -> u64;
    /// Whether unwritten RAM was ever seen.
    fn junk_was_visible(&self) -> bool;
    /// Whether any select line is active.
    fn is_selected(&self) -> bool;
    /// Takes the module's supply away and brings it back.
    fn power_cycle(&self);
    /// Unplugs the module, leaving its outputs at this level. A power cycle puts it back.
    fn remove(&self, floats_high: bool);
    /// How many bits the chips store between them.
    fn ram_bits(&self) -> usize;
    /// Inverts one of those.
    fn flip_ram_bit(&self, bit: usize);
    /// The state that a chip is in, if only a reset gets it out.
    fn needs_reset(&self) -> Option<&'static str>;
    /// The wire that carries the busy flag, if the chip has one.
    fn busy_wire(&self) -> Option<Wire>;
}

/// What differs between chips in a [`Panel`].
pub(crate) trait Module {
    type Model: Model;
    /// The select line and its active level, if a failed transfer can release it.
    const SELECT: Option<(<Self::Model as Model>::Pin, bool)>;

    fn chips(&self) -> &[Chip<Self::Model>];
    fn picture(&self) -> Picture;
    fn text(&self) -> Option<String>;
    fn settings(&self) -> String;

    fn busy_pin(&self) -> Option<<Self::Model as Model>::Pin> {
        None
    }

    /// Whether junk was seen that the driver could have hidden.
    fn showed_junk(&self, chip: &Chip<Self::Model>) -> bool {
        chip.junk_was_visible()
    }

    /// Cycles the power of whatever else is on the module.
    fn power_cycle_extras(&self) {}

    /// Unplugs whatever else is on the module.
    fn remove_extras(&self) {}

    /// The state that the chip is in, if only a reset gets it out.
    fn needs_reset(&self, _chip: &Chip<Self::Model>) -> Option<&'static str> {
        None
    }
}

impl<T: Module> Panel for T {
    fn picture(&self) -> Picture {
        Module::picture(self)
    }

    fn text(&self) -> Option<String> {
        Module::text(self)
    }

    fn settings(&self) -> String {
        Module::settings(self)
    }

    fn take_events(&self) -> Vec<Vec<Event>> {
        self.chips().iter().map(Chip::take_events).collect()
    }

    fn busy_until(&self) -> u64 {
        self.chips().iter().map(Chip::busy_until).max().unwrap_or(0)
    }

    fn junk_was_visible(&self) -> bool {
        self.chips().iter().any(|chip| self.showed_junk(chip))
    }

    fn is_selected(&self) -> bool {
        T::SELECT.is_some_and(|(pin, active)| {
            self.chips()
                .iter()
                .any(|chip| chip.wire(pin).is_high() == active)
        })
    }

    fn power_cycle(&self) {
        self.power_cycle_extras();
        self.chips().iter().for_each(Chip::power_cycle);
    }

    fn remove(&self, floats_high: bool) {
        self.remove_extras();
        self.chips()
            .iter()
            .for_each(|chip| chip.remove(floats_high));
    }

    fn ram_bits(&self) -> usize {
        self.chips().iter().map(Chip::ram_bits).sum()
    }

    fn flip_ram_bit(&self, bit: usize) {
        let each = self.chips()[0].ram_bits();
        self.chips()[bit / each].flip_ram_bit(bit % each);
    }

    fn needs_reset(&self) -> Option<&'static str> {
        let mut chips = self.chips().iter();
        chips.find_map(|chip| Module::needs_reset(self, chip))
    }

    fn busy_wire(&self) -> Option<Wire> {
        Some(self.chips().first()?.wire(self.busy_pin()?))
    }
}
