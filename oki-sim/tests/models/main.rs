//! The models, driven through plain pins.
