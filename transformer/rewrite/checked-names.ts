// What is added to a checked function, in either form:
//
//   var LEAVE = helper(RUNTIME.any)(a, b);  return LEAVE(a + b);
//   var LEAVE = helper(RUNTIME.any)(a, b), RESULT;  BODY: { try { RESULT = a + b; break BODY; } … }  return LEAVE(RESULT);
//
// The helper ignores its argument, which is the smallest export. Helpers may be added after the compiler has run, and the
// compiler would drop an import that it saw no use of.

export const EXPORT = "any";
export const LEAVE = "__quacks_leave";
export const RESULT = "__quacks_result";
export const BODY = "__quacks_body";
