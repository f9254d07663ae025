//! Pleach's lowering: typed core to register bytecode.
