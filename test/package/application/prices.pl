list_price(tea, 100).
