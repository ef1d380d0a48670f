import { initSync, Job, Run } from "#engine";
import { serve } from "./serve.ts";

serve({ initSync, Job, Run });
