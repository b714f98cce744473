// What is added to a checked function, in either form:
//
//   var LEAVE = helper(a, b, RUNTIME);  return LEAVE(a + b);
//   var LEAVE = helper(a, b, RUNTIME), RESULT;  BODY: { try { RESULT = a + b; break BODY; } … }  return LEAVE(RESULT);
//
// The function passes the import on, since helpers may be added after the compiler has rewritten imports.

export const ENTRY_POINT = "quacks/checked";
export const EXPORT = "checked";
export const RUNTIME = "__quacks_checked";
export const LEAVE = "__quacks_leave";
export const RESULT = "__quacks_result";
export const BODY = "__quacks_body";
