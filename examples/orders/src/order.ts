export type OrderStatus = "cart" | "awaiting-payment" | "paid" | "shipped" | "cancelled";

export interface Bank {
  /** Resolves to whether the card was accepted. */
  charge(): Promise<boolean>;
  refund(): Promise<void>;
}

const MAX_ATTEMPTS = 2;

export class Order {
  status: OrderStatus = "cart";
  declines = 0;
  readonly skus = new Set<string>();

  constructor(private readonly bank: Bank) {}

  add(sku: string): void {
    this.require("cart");
    this.skus.add(sku);
  }

  remove(sku: string): void {
    this.require("cart");
    this.skus.delete(sku);
  }

  checkout(): void {
    this.require("cart");
    if (this.skus.size === 0) throw new Error("the cart is empty");
    this.status = "awaiting-payment";
  }

  async pay(): Promise<void> {
    this.require("awaiting-payment");
    if (await this.bank.charge()) this.status = "paid";
    else if (++this.declines === MAX_ATTEMPTS) this.status = "cancelled";
  }

  ship(): void {
    this.require("paid");
    this.status = "shipped";
  }

  async cancel(): Promise<void> {
    this.require("cart", "awaiting-payment", "paid");
    if (this.status === "paid") await this.bank.refund();
    this.status = "cancelled";
  }

  private require(...allowed: OrderStatus[]): void {
    if (!allowed.includes(this.status)) throw new Error(`the order is ${this.status}`);
  }
}
