mod algorithms;
mod heuristics;
mod limits;
mod published;
mod tuned;
