import "../node/register.js";
