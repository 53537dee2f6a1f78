//! The models, driven through plain pins.
mod board;
mod looking;
mod ml9040;
mod msm6660;
mod msm6665;
mod msm6794;
mod msm9201;
mod short_times;
mod upsets;
mod wirings;
