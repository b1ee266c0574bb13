//! The historical methods, each a pure function from an equation to its steps.
