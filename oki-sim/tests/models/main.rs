//! The models, driven through plain pins.
mod msm6660;
mod msm9201;
mod short_times;
