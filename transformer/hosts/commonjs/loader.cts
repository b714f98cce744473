import entry = require("../bundlers/loader.js");

export = entry.default;
