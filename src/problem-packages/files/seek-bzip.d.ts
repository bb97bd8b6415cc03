declare module 'seek-bzip' {
  const library: {
    Stream: new () => object;
    decode(input: { readByte(): number }, output: { writeByte(byte: number): unknown }): void;
  };
  export default library;
}
