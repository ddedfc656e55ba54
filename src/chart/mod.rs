//! Chart geometry, shared by the terminal and SVG.
