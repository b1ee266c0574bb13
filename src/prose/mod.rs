//! What the words say.
