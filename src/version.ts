/** That of package.json, which a bundle has no way to read. A test keeps the two equal. */
export const VERSION = "0.3.0";
