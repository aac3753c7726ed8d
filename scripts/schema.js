import { experimentSchema } from "../dist/model/experiment/schema.js";

console.log(JSON.stringify(experimentSchema(), null, 2));
