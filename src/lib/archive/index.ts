// Checks Emacs packages and builds an archive of them: `makePlan`, then `publish`.
// Signing (sign.ts) and zips (zip.ts) bring large libraries, so callers import them on demand.
export { placeText, type Diagnostic } from './diagnostics';
export { makePlan, type Plan, type PlanOptions } from './plan';
export { publish, type PublishOptions } from './publish';
export { reportOf, versionChange, type PackageReport, type Report } from './report';
export { addressOf, archiveLine, EXAMPLE_URL, type Address } from './site/address';
export { STATUSES, summarize, type Status } from './status';
