/** The build imports a Prolog file as its text. */
declare module '*.pl?raw' {
  const text: string;
  export default text;
}
