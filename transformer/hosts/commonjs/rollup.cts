import entry = require("../bundlers/rollup.js");

export = entry.default;
