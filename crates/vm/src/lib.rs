//! Pleach's virtual machine: bytecode on abstract values.
