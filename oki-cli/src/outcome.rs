/// A failure is a message for the user.
pub type Outcome<T = ()> = Result<T, String>;
