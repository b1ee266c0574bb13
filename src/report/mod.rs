//! Findings to text, JSON, HTML and markdown. Computes no verdict.
