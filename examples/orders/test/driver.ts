import type { Driver } from "arch-intent/testing";
import { type Bank, Order } from "../src/order.js";

type OrderEvent =
  | { name: "add" | "remove"; chosen: { sku: string } }
  | { name: "checkout" | "pay" | "ship" | "cancel"; chosen: Record<string, never> };

interface OrderState {
  state: string;
  items: Set<string>;
  attempts: number;
  charged: boolean;
}

/** Counts calls across all orders, so that the same run meets different answers. */
let calls = 0;

class FakeBank implements Bank {
  payments = 0;

  async charge(): Promise<boolean> {
    const isAccepted = ++calls % 5 < 2;
    if (isAccepted) this.payments++;
    return isAccepted;
  }

  async refund(): Promise<void> {
    this.payments--;
  }
}

export const driver: Driver<{ order: Order; bank: FakeBank }, OrderEvent, OrderState> = {
  start() {
    const bank = new FakeBank();
    return { order: new Order(bank), bank };
  },
  apply({ order }, { name, chosen }) {
    return name === "add" || name === "remove" ? order[name](chosen.sku) : order[name]();
  },
  read({ order, bank }) {
    return { state: order.status, items: order.skus, attempts: order.declines, charged: bank.payments !== 0 };
  },
};
