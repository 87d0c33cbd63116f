// The types of WebAssembly. To TypeScript they are all numbers; AssemblyScript, which compiles the kernel, tells them apart.
type i32 = number;
type u32 = number;
type u8 = number;
type i64 = number;
type u64 = number;
type f64 = number;
