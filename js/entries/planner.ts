// What the shield does when its cache has no plan for a file. Most starts never load it.
export { auditedLimit, planOf } from '../shield/plan.js';
