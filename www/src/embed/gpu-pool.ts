// Browsers keep about 16 GPU contexts and drop the oldest without asking. The labs on a page share
// fewer than that, and one that has to give way keeps a copy of its picture.

export interface Tenant {
  /** It is waiting for a frame, and must keep its GPU until then. */
  readonly isBusy: boolean;
  /** Gives the GPU up, and calls `leave`. */
  giveWay(): void;
}

const MOST_CONTEXTS = 8;

/** From the least recently used to the most. */
const tenants = new Set<Tenant>();
let waiting: (() => void)[] = [];

/** Resolves when `tenant` may hold a context. */
export async function admit(tenant: Tenant): Promise<void> {
  while (!tenants.has(tenant) && tenants.size >= MOST_CONTEXTS) {
    const idle = [...tenants].find(({ isBusy }) => !isBusy);
    if (idle) idle.giveWay();
    else await new Promise<void>((resolve) => waiting.push(resolve));
  }
  tenants.add(tenant);
}

export function markUsed(tenant: Tenant): void {
  if (tenants.delete(tenant)) tenants.add(tenant);
}

export function leave(tenant: Tenant): void {
  tenants.delete(tenant);
  offerRoom();
}

/** Lets those who are waiting look again, because a tenant has left or is no longer busy. */
export function offerRoom(): void {
  const woken = waiting;
  waiting = [];
  for (const wake of woken) wake();
}
