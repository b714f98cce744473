import entry = require("../bundlers/rspack.js");

export = entry.default;
