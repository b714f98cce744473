import entry = require("../nest.js");

export = entry;
