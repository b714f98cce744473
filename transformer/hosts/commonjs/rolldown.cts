import entry = require("../bundlers/rolldown.js");

export = entry.default;
