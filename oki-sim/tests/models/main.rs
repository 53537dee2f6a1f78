//! The models, driven through plain pins.
mod msm6660;
mod msm9201;
mod short_times;
mod board;
mod ml9040;
mod msm6665;
mod msm6794;
