fn main() {
    println!("cargo:rustc-link-arg-bins=-T{}/link.x", env!("CARGO_MANIFEST_DIR"));
    // rustc does not ask for this on the MSP430, and unused code would need more of `arithmetic`.
    println!("cargo:rustc-link-arg-bins=--gc-sections");
    println!("cargo:rerun-if-changed=link.x");
}
