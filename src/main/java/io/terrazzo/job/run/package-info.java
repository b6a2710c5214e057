/** Running a job's realizations on the threads of this process. */
package io.terrazzo.job.run;
