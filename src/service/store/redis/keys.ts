/**
 * All keys start with `tapehead:`. None expires by itself: the sweep deletes, so that `usage` stays right.
 *
 *     format                  the format version
 *     record:<id>             a hash of a submission's fields and its parts
 *     idempotency:<key>       an id
 *     listed:<owner>          Judge0 ids by number
 *     expiry                  ids by the time at which they expire
 *     places                  counts up, to give each run its place
 *     line:<queue>:<client>   the ids that wait: runs by their place, callbacks by the time at which they are due
 *     lines:<queue>           the clients that have a queue, by name
 *     leases:<queue>          the ids that are claimed, by the time at which they go back to their queue
 *     usage                   a hash of "<measure> <client>". The client '' has the totals
 *     problems:<owner>        a hash of revisions by problem id
 *     problem-ids:<owner>     the same ids, by name
 *     edition:<revision>        a hash of its owner, client, bytes, summary and rules
 *     files:<revision>        a hash of its test files by number
 *     holds:<revision>        its holders, by the time at which their holds end
 *     unnamed                 the revisions that no id names
 */
export const PREFIX = 'tapehead:';
export const FORMAT_KEY = `${PREFIX}format`;

export const recordKey = (id: string): string => `${PREFIX}record:${id}`;
export const channelOf = (event: string): string => `${PREFIX}${event}`;
