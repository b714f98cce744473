import entry = require("../bundlers/bun.js");

export = entry.default;
