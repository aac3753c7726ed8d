import { experimentSchema } from "../dist/model/schema.js";

console.log(JSON.stringify(experimentSchema(), null, 2));
