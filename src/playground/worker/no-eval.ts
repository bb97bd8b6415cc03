import { z } from 'zod';

// Otherwise zod tries `new Function` when the library's schemas are made, which the content policy forbids.
z.config({ jitless: true });
