//! Pleach's benchmark harness: manifests, measured runs and reports.
