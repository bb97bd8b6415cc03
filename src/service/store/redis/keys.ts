/**
 * All keys start with `tapehead:`. None expires by itself: the sweep deletes, so that `usage` stays right.
 *
 *     format                        the format version
 *     numbers                       counts up, to give each submission and each lane its number
 *     record:<id>                   a hash of a submission's fields, its parts, and its entry in a lane
 *     idempotency:<key>             an id
 *     listed:<owner>                Judge0 ids by number
 *     index:<owner>:<field>:<value> ids of /v1 by number
 *     expiry                        ids by the time at which they expire
 *     usage                         a hash of "<measure> <client>". The client '' has the totals
 *     lane-names                    a hash of lanes by "<queue> <client> <rank>"
 *     lane:<lane>                   a hash of its queue, client, rank, last position and last use
 *     waiting:<lane>, locked:<lane> its ids: runs by position, callbacks by the time at which they are due
 *     busy:<queue>                  "<client> <rank>" of each lane that has entries, by name
 *     tended                        lanes by the time at which they were last looked after
 *     queue:<lane>:...              BullMQ's
 *     endings                       a hash of counts by "<time> <outcome>"
 *     processes                     a hash of "<time> <heartbeat>" by id
 *     problems:<owner>              a hash of revisions by problem id
 *     problem-ids:<owner>           the same ids, by name
 *     edition:<revision>            a hash of its owner, client, bytes, summary and rules
 *     files:<revision>              a hash of its test files by number
 *     holds:<revision>              its holders, by the time at which their holds end
 *     unnamed                       the revisions that no id names
 */
export const PREFIX = 'tapehead:';
export const FORMAT_KEY = `${PREFIX}format`;
export const CHANNEL = `${PREFIX}events`;

export const recordKey = (id: string): string => `${PREFIX}record:${id}`;
