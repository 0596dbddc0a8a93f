/** Makes instances of one embedded module, where WebAssembly with SIMD is there and allowed. */
export class Loader {
  private readonly base64: string;
  private module: WebAssembly.Module | undefined;
  private isRefused = false;

  constructor(base64: string) {
    this.base64 = base64;
  }

  get isAvailable(): boolean {
    return !this.isRefused && typeof WebAssembly === 'object';
  }

  instantiate<Exports>(): (Exports & { readonly memory: WebAssembly.Memory }) | undefined {
    try {
      this.module ??= new WebAssembly.Module(bytesOf(this.base64));
      return new WebAssembly.Instance(this.module).exports as Exports & { memory: WebAssembly.Memory };
    } catch {
      // Asking again would only add to a browser's policy reports.
      this.isRefused = true;
      return undefined;
    }
  }
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
