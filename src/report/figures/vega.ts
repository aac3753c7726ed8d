// The build puts Vega's own code for browsers into this module. Its code for Node has a top-level await, which no
// CommonJS bundle can hold.
export * as vega from "vega";
export { expressionInterpreter } from "vega-interpreter";
export { compile } from "vega-lite";
