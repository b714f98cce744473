import entry = require("../bundlers/vite.js");

export = entry.default;
