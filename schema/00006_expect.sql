-- +goose Up

-- Ends the transaction as a serialization failure unless a condition holds. A node can so send
-- a check, the writes that depend on it and the commit together, without waiting for an answer.
-- +goose StatementBegin
CREATE FUNCTION accountd.expect(holds boolean) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF holds IS NOT TRUE THEN
        RAISE serialization_failure USING MESSAGE = 'usage has changed since accountd saw it; it will read it and try again';
    END IF;
END
$$;
-- +goose StatementEnd
