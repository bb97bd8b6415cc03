export type { JudgeAnswer, RunAnswer, TranslateAnswer } from '../core/jobs/answer-schemas.js';
export type { JudgeRequest, ProblemRequest, RunRequest, TranslateRequest } from '../core/jobs/request-schemas.js';
export type { ServiceStatus } from '../core/jobs/status-schema.js';
export type { SubmissionRequest } from '../core/jobs/submission-request-schemas.js';
export type { SubmissionList } from '../core/jobs/submission-schemas.js';
export type { ProblemSummary } from '../core/jobs/summary-schema.js';
export { Client } from './client.js';
export { ClientError } from './client-error.js';
export type { ClientOptions, Filter, ListedSubmission, Submission } from './types.js';
